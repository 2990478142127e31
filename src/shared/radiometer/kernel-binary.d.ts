declare module 'virtual:radiometer-kernel' {
  const base64: string;
  export default base64;
}
