/** An edit that is not safe to make. The message says why, as a clause: "the import is optional". */
export class Refusal extends Error {
  override readonly name = 'Refusal';
}
