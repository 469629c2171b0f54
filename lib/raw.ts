// objc-runtime/raw: the functions of <objc/runtime.h> under their own names.
export {
  class_getInstanceSize,
  class_getName,
  class_getSuperclass,
  class_isMetaClass,
  objc_allocateClassPair,
  OBJC_ASSOCIATION_ASSIGN,
  OBJC_ASSOCIATION_COPY,
  OBJC_ASSOCIATION_COPY_NONATOMIC,
  OBJC_ASSOCIATION_RETAIN,
  OBJC_ASSOCIATION_RETAIN_NONATOMIC,
  objc_copyClassList,
  objc_getAssociatedObject,
  objc_getClass,
  objc_getMetaClass,
  objc_registerClassPair,
  objc_setAssociatedObject,
  object_getClass,
  object_getClassName,
  object_setClass,
} from './raw/classes';
export type { IMP, Ivar, Method, Property } from './raw/handles';
export * from './raw/implementations';
export * from './raw/members';
export * from './raw/methods';
