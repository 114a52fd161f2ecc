import { Matrix } from 'ml-matrix';

/**
 * Kraus operators of the paper's channel on ℂᴺ ⊕ ℂ|x⟩, the flag being the last basis vector:
 *
 *     K₀ = √(1 − ε) Σ |k⟩⟨k|      K_k = √ε |x⟩⟨k|  (k = 1 … N)      K_x = |x⟩⟨x|
 *
 * The paper defines the map on ℂᴺ alone. K_x keeps an erased cell erased, so the trace is preserved on the whole space.
 */
export function erasureKraus(alphabet: number, erasureRate: number): Matrix[] {
  const flag = alphabet;
  const toFlag = (from: number, amplitude: number): Matrix =>
    Matrix.zeros(alphabet + 1, alphabet + 1).set(flag, from, amplitude);
  return [
    Matrix.eye(alphabet + 1, alphabet + 1, Math.sqrt(1 - erasureRate)).set(flag, flag, 0),
    ...Array.from({ length: alphabet }, (_, symbol) => toFlag(symbol, Math.sqrt(erasureRate))),
    toFlag(flag, 1),
  ];
}
