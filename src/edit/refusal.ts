/** An edit that is not safe to make. The message says why, as a clause: "its entries have hashes". */
export class Refusal extends Error {
  override readonly name = 'Refusal';
}
