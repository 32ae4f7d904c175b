declare module '*?raw' {
  const text: string;
  export default text;
}

declare module '*.css';

// For ESLint, which does not follow an import into a component as vue-tsc does.
declare module '*.vue' {
  const component: import('vue').Component;
  export default component;
}
