import { posix } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { ManualFile } from './manual-files.js';

const OS_BYTE = 9;
const UNIX = 3;

/** With no name and no time in the header, as `gzip -9n` writes, and the same header on every system. */
export function gzip(content: Uint8Array): Buffer {
  const compressed = gzipSync(content, { level: 9 });
  compressed[OS_BYTE] = UNIX;
  return compressed;
}

/** A `.tar.gz` that depends on nothing but the files, their order and `epoch`. */
export async function tarball(files: readonly ManualFile[], epoch: number): Promise<Buffer> {
  const archive = (await import('tar-stream')).pack();
  const common = { mtime: new Date(epoch * 1000), uid: 0, gid: 0, uname: 'root', gname: 'root' };
  // There is no entry for the top, whose mode and owner tar would force on the folder that it unpacks in.
  const folders = new Set(['.']);
  const addFolder = (folder: string): void => {
    if (folders.has(folder)) return;
    addFolder(posix.dirname(folder));
    folders.add(folder);
    archive.entry({ ...common, name: `${folder}/`, type: 'directory', mode: 0o755 });
  };
  for (const { path, content } of files) {
    addFolder(posix.dirname(path));
    archive.entry({ ...common, name: path, type: 'file', mode: 0o644 }, content);
  }
  archive.finalize();
  const chunks: Uint8Array[] = [];
  for await (const chunk of archive) chunks.push(chunk as Uint8Array);
  return gzip(Buffer.concat(chunks));
}
