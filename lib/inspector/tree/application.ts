// What the tree shows unless it is told otherwise: the application's windows, their views, and its menus.
import { constant, findClassInfo, type ObjCObject, sendUnhooked, wrapClass } from '../../bridge';
import { infoOf } from '../../kvc/objects';
import { listOf, subviewsOf } from '../../string-coding/find-objects';

/** GNUstep counts its image caches, icons and menus among the windows. */
const FURNITURE = /^(GSCacheW|GSTTPanel|NSIconWindow|NSMenuPanel|NSMiniWindow)$/;

const MENU_GETTERS = new Map([
  ['NSApplication', 'mainMenu'],
  ['NSMenu', 'itemArray'],
  ['NSMenuItem', 'submenu'],
]);

function windowsOf(application: unknown): ObjCObject[] {
  return listOf(sendUnhooked(application, 'windows')).filter((each) => !FURNITURE.test(infoOf(each).name));
}

/** The windows, and then AppKit's application. Never by `+[NSApplication sharedApplication]`, which would make one. */
export function applicationRoots(): ObjCObject[] {
  if (!findClassInfo('NSApplication')) {
    const uiKit = findClassInfo('UIApplication');
    return uiKit ? windowsOf(sendUnhooked(wrapClass(uiKit), 'sharedApplication')) : [];
  }
  const application: unknown = constant('NSApp');
  // AppKit promises no order, and rows should not trade places.
  const numberOf = (window: ObjCObject): number => Number(sendUnhooked(window, 'windowNumber'));
  const windows = windowsOf(application).sort((first, second) => numberOf(first) - numberOf(second));
  return [...windows, ...listOf(application)];
}

export function viewsOrMenusUnder(object: ObjCObject): unknown {
  for (const { name } of infoOf(object).lineage) {
    const getter = MENU_GETTERS.get(name);
    if (getter !== undefined) return sendUnhooked(object, getter);
  }
  return subviewsOf(object);
}
