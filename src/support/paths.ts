// Paths inside a repository: relative to its root, with `/` on every platform. The root itself is `.`.

export function folderOf(path: string): string {
  const slash = path.lastIndexOf('/');
  return slash < 0 ? '.' : path.slice(0, slash);
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function childOf(folder: string, name: string): string {
  return folder === '.' ? name : `${folder}/${name}`;
}

export function isInside(path: string, folder: string): boolean {
  if (folder === '.') return true;
  return path.startsWith(folder) && (path.length === folder.length || path[folder.length] === '/');
}

/** `path` as seen from `folder`, which must hold it. */
export function relativeTo(path: string, folder: string): string {
  return folder === '.' ? path : path.slice(folder.length + 1) || '.';
}

/** `folder` and each folder above it, ending with the root. */
export function foldersUp(folder: string): string[] {
  const folders = [folder];
  for (let at = folder; at !== '.';) folders.push((at = folderOf(at)));
  return folders;
}

/** Follows a path written in a file. Gives undefined where it is absolute or leaves the repository. */
export function resolvePath(folder: string, written: string): string | undefined {
  if (/^([/\\~]|[a-z]:[/\\])/i.test(written)) return undefined;
  const parts = folder === '.' ? [] : folder.split('/');
  for (const part of written.split(/[/\\]/)) {
    if (part === '..') {
      if (parts.pop() === undefined) return undefined;
    } else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts.join('/') || '.';
}
