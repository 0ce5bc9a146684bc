// Builds the wheels and source archives that the loopback index serves.
import { packTar } from 'modern-tar';
import zlib from 'node:zlib';

export type Files = Record<string, string | Buffer>;

/** Little-endian numbers, each given with its width in bytes. */
function fields(...values: [width: number, value: number][]) {
  return Buffer.concat(
    values.map(([width, value]) => {
      const field = Buffer.alloc(8);
      field.writeBigUInt64LE(BigInt(value));
      return field.subarray(0, width);
    }),
  );
}

/** Unlike a library, this writes what it is told: any path, and `statedSizes` in place of the true ones. */
export function zip(files: Files, { zip64 = false, statedSizes = {} as Record<string, number> } = {}) {
  const bodies: Buffer[] = [];
  const records: Buffer[] = [];
  let offset = 0;
  for (const [path, content] of Object.entries(files)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(content)];
    const packed = zlib.deflateRawSync(bytes);
    const size = statedSizes[path] ?? bytes.length;
    // prettier-ignore
    const header = fields([2, 45], [2, 0x800], [2, 8], [4, 0x210000], [4, zlib.crc32(bytes)], [4, packed.length], [4, size], [2, name.length]);
    const extra = zip64 ? fields([2, 1], [2, 8], [8, offset]) : Buffer.alloc(0);
    const place = fields([2, extra.length], [6, 0], [4, 0], [4, zip64 ? 0xffffffff : offset]);
    const body = Buffer.concat([fields([4, 0x04034b50]), header, fields([2, 0]), name, packed]);
    records.push(Buffer.concat([fields([4, 0x02014b50], [2, 45]), header, place, name, extra]));
    bodies.push(body);
    offset += body.length;
  }
  const directory = Buffer.concat(records);
  const [count, length] = [records.length, directory.length];
  // prettier-ignore
  const end = zip64
    ? fields([4, 0x06064b50], [8, 44], [2, 45], [2, 45], [8, 0], [8, count], [8, count], [8, length], [8, offset],
        [4, 0x07064b50], [4, 0], [8, offset + length], [4, 1],
        [4, 0x06054b50], [4, 0], [4, 0xffffffff], [4, 0xffffffff], [4, 0xffffffff], [2, 0])
    : fields([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, length], [4, offset], [2, 0]);
  return Buffer.concat([...bodies, directory, end]);
}

export async function tarGz(files: Files) {
  const entries = Object.entries(files).map(([name, content]) => {
    const body = Buffer.from(content);
    return { header: { name, size: body.length }, body };
  });
  return zlib.gzipSync(await packTar(entries));
}

export function metadata(name: string, version: string, headers: string[] = []) {
  return [
    'Metadata-Version: 2.1',
    `Name: ${name}`,
    `Version: ${version}`,
    ...headers,
    '',
    'About it.\n',
  ].join('\n');
}

/** A package's files as a wheel holds them and as pip installs them. `INFO/` stands for its .dist-info folder. */
export function distribution(name: string, version: string, files: Files, headers: string[] = []): Files {
  const info = `${name.replaceAll('-', '_')}-${version}.dist-info`;
  const entries = Object.entries({ ...files, 'INFO/METADATA': metadata(name, version, headers) }).map(
    ([path, content]) => [path.replace(/^INFO/, info), content] as const,
  );
  return {
    ...Object.fromEntries(entries),
    [`${info}/RECORD`]: entries.map(([path]) => `${path},,\n`).join(''),
  };
}
