// The bundler turns a style sheet that a page imports into a file beside its script.
declare module '*.css';
