// For tools that read a .ts file without Vue's compiler. vue-tsc sees the components' real types.
declare module '*.vue' {
  const component: import('vue').Component;
  export default component;
}
