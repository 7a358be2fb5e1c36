// The little of Node that prepare.js uses.
declare module "node:fs" {
  export function readFileSync(path: string): Uint8Array<ArrayBuffer>;
  export function writeFileSync(path: string, content: Uint8Array | string): void;
}
declare module "node:crypto" {
  const crypto: object;
  export default crypto;
}
declare module "node:process" {
  const process: { argv: string[]; cwd(): string; exit(status: number): never };
  export default process;
}
