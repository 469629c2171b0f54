// The picture of the window, with outlines of the selected view and of the hovered row's.
import type { TargetedMouseEvent, VNode } from 'preact';
import type { Location, Picture } from '../protocol';

interface Props {
  picture: Picture | undefined;
  selection: Location | undefined;
  hovered: Location | undefined;
  onPick(x: number, y: number): void;
}

const rounded = (value: number): number => Math.round(value * 10) / 10;

export function PicturePane({ picture, selection, hovered, onPick }: Props): VNode {
  if (picture === undefined || 'problem' in picture) {
    return (
      <section class="picture" aria-label="Picture">
        <p class="empty">{picture?.problem ?? 'Select a window, or a view in one, to see its picture.'}</p>
      </section>
    );
  }
  const { png, width, height } = picture;
  const named = hovered?.outline ? hovered : selection;
  const share = (part: number, whole: number): string => `${(part / whole) * 100}%`;
  const frame = (kind: string, { outline }: Partial<Location> = {}): VNode | undefined =>
    outline && (
      <div
        class={kind}
        style={{
          left: share(outline.x, width),
          top: share(outline.y, height),
          width: share(outline.width, width),
          height: share(outline.height, height),
        }}
      />
    );
  const onClick = ({ clientX, clientY, currentTarget }: TargetedMouseEvent<HTMLElement>): void => {
    const box = currentTarget.getBoundingClientRect();
    onPick(((clientX - box.left) / box.width) * width, ((clientY - box.top) / box.height) * height);
  };
  return (
    <section class="picture" aria-label="Picture">
      <div class="stage">
        <div class="window" style={{ width: `min(${width}px, 100cqw, ${(width / height) * 100}cqh)` }}>
          <img src={`data:image/png;base64,${png}`} alt="The window" draggable={false} onClick={onClick} />
          {frame('outline', selection)}
          {frame('hovered', hovered)}
        </div>
      </div>
      <p class="caption">
        {named?.outline
          ? `${named.className}, ${rounded(named.outline.width)} × ${rounded(named.outline.height)}`
          : 'Click a view to select it'}
      </p>
    </section>
  );
}
