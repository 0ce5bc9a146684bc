// What the names in a condition, an `except` or a `with` say about the imports under it.

/** Tests of the interpreter or the machine, by their full dotted name. */
const ENVIRONMENT =
  /^(?:sys\.(?:version_info|version|hexversion|platform|implementation|getwindowsversion|pypy_version_info|maxsize|winver)|os\.(?:name|uname)|sysconfig\.get_platform|platform\.(?:system|machine|platform|uname|release|architecture|processor|mac_ver|win32_ver|python_\w+))(?:\.|$)/;

/** Constants that projects keep those tests in: PY310, IS_WINDOWS, on_macos. */
const ENVIRONMENT_FLAG =
  /^_*(?:(?:IS_?|ON_)?(?:PY(?:THON)?_?(?:\d|VER|GE_|LT_|GT_|LE_)\w*|WIN(?:32|DOWS)?|MAC(?:_?OS)?X?|OSX|DARWIN|LINUX|POSIX|UNIX|PYPY|CPYTHON|JYTHON|ANDROID|EMSCRIPTEN|PYODIDE)|(?:is_?|on_)(?:py(?:thon)?_?\d\w*|[Ww]in(?:32|dows)?|[Mm]ac(?:_?os)?x?|osx|darwin|[Ll]inux|posix|unix|pypy))$/;

const AVAILABILITY_PROBE = /(?:^|\.)(?:find_spec|find_loader|find_module)$|^sys\.modules(?:\.|$)/;
const AVAILABILITY_FLAG = /^_*(?:HAS|HAVE|CAN_IMPORT)_|_(?:AVAILABLE|INSTALLED|IMPORTED)(?:_|$)/;
const AVAILABILITY_WORD = /^_*(?:has|have|can_import)_|[a-z\d]_(?:available|installed|importable)$/;

const CATCHES_IMPORT_ERROR = new Set(['ImportError', 'ModuleNotFoundError', 'Exception', 'BaseException']);

export function lastPart(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

export function testsEnvironment(name: string): boolean {
  return ENVIRONMENT.test(name) || ENVIRONMENT_FLAG.test(lastPart(name));
}

/** `written` is the name in the file, and `name` the same with its import's alias undone. */
export function testsAvailability(name: string, written: string): boolean {
  if (AVAILABILITY_PROBE.test(name) || AVAILABILITY_FLAG.test(lastPart(name))) return true;
  // `user.has_access` is about an object, but `compat.has_numpy` about an imported module.
  const isModuleLevel = !written.includes('.') || name !== written;
  return isModuleLevel && AVAILABILITY_WORD.test(lastPart(name));
}

export function isTypeChecking(name: string): boolean {
  return /^_*(?:TYPE_CHECKING|MYPY|MYPY_CHECK_RUNNING)$/.test(lastPart(name));
}

export function catchesImportError(name: string): boolean {
  return CATCHES_IMPORT_ERROR.has(lastPart(name));
}

/** Context managers that swallow the exceptions they are given. */
export function swallows(name: string): boolean {
  return /^(?:suppress|raises|assertRaises\w*)$/.test(lastPart(name));
}

/** Context managers that projects write for optional imports: `with try_import():`. */
export function wrapsOptionalImport(name: string): boolean {
  return /(?:try|optional|safe|guard)_?(?:import|dependenc)|import_?(?:guard|error)/i.test(lastPart(name));
}
