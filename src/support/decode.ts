import { isAscii, isUtf8 } from 'node:buffer';

export interface Decoded {
  /** Without a byte order mark; line ends are as they were. */
  text: string;
  /** `utf-8`, `utf-16le`, `utf-16be`, `utf-32le`, `utf-32be`, `latin1`, or a WHATWG label from a coding cookie. */
  encoding: string;
  bom: boolean;
}

const MARKS: [encoding: string, mark: number[]][] = [
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

// Python's names for codecs that TextDecoder knows by another.
const CODECS: Record<string, string> = {
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
  eucjp: 'euc-jp',
  euckr: 'euc-kr',
  shiftjis: 'shift_jis',
  macroman: 'macintosh',
};

const COOKIE = /^(?:[ \t\f]*(?:#[^\r\n]*)?(?:\r\n?|\n))??[ \t\f]*#[^\r\n]*?coding[:=][ \t]*([-\w.]+)/;

/**
 * Decodes a file as Python and pip do: by its byte order mark, else its coding cookie, else as UTF-8.
 * Other bytes are taken as Latin-1, which loses nothing and leaves every ASCII name readable.
 */
export function decode(bytes: Buffer): Decoded {
  const marked = markOf(bytes);
  if (marked) {
    const [encoding, mark] = marked;
    return { text: decodeAs(bytes.subarray(mark.length), encoding), encoding, bom: true };
  }
  const wide = unmarkedUtf16(bytes);
  if (wide) return { text: decodeAs(bytes, wide), encoding: wide, bom: false };
  if (isAscii(bytes)) return { text: bytes.toString('latin1'), encoding: 'utf-8', bom: false };
  const encoding = cookieEncoding(bytes) ?? (isUtf8(bytes) ? 'utf-8' : 'latin1');
  return { text: decodeAs(bytes, encoding), encoding, bom: false };
}

/** Decodes a file and turns CRLF and CR into `\n`. */
export function decodeText(bytes: Buffer): string {
  return withNewlines(decode(bytes).text);
}

/**
 * Like `decodeText`, but with each byte as one character, which is much quicker and leaves all ASCII as it is.
 * Undefined for encodings in which it would not.
 */
export function decodeBytewise(bytes: Buffer): string | undefined {
  if (markOf(bytes) || unmarkedUtf16(bytes) || (!isAscii(bytes) && cookieEncoding(bytes))) return undefined;
  return withNewlines(bytes.toString('latin1'));
}

function markOf(bytes: Buffer): (typeof MARKS)[number] | undefined {
  // Every mark starts with a zero or with a byte that is not ASCII.
  if (bytes[0] && bytes[0] < 0x80) return undefined;
  return MARKS.find(([, mark]) => mark.every((byte, at) => bytes[at] === byte));
}

function withNewlines(text: string): string {
  if (!text.includes('\r')) return text;
  // Piece by piece, since one replacement of millions of line ends takes most of a gigabyte.
  return text.replace(/[^]{1,65536}\n?/g, (piece) => piece.split(/\r\n?/).join('\n'));
}

function decodeAs(bytes: Buffer, encoding: string): string {
  if (encoding === 'utf-8' || encoding === 'latin1') return bytes.toString(encoding);
  if (!encoding.startsWith('utf-32')) return new TextDecoder(encoding).decode(bytes);
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = encoding === 'utf-32le' ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
    text += String.fromCodePoint(point > 0x10ffff ? 0xfffd : point);
  }
  return text;
}

/** Source and manifests start with ASCII, so UTF-16 without a mark shows as every other byte being zero. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  if (bytes.length < 4 || bytes.length % 2 !== 0) return undefined;
  if (bytes[0] && !bytes[1] && bytes[2] && !bytes[3]) return 'utf-16le';
  if (!bytes[0] && bytes[1] && !bytes[2] && bytes[3]) return 'utf-16be';
  return undefined;
}

function cookieEncoding(bytes: Buffer): string | undefined {
  const name = COOKIE.exec(bytes.toString('latin1', 0, 512))?.[1]?.toLowerCase();
  if (!name || name.startsWith('utf')) return undefined;
  const bare = name.replace(/[-_]/g, '');
  if (bare === 'latin1' || bare === 'iso88591') return 'latin1';
  try {
    return new TextDecoder(CODECS[bare] ?? name.replaceAll('_', '-')).encoding;
  } catch {
    return undefined;
  }
}
