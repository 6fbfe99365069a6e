// A sum of numbers with no rounding on the way, so that taking a term out leaves no trace of it.

const FRACTION_BITS = 52;
/** A double is its whole-number mantissa times 2 ** (its stored exponent - this). */
const EXPONENT_BIAS = 1075;
/** `Number` takes a bigint of this many bits without overflow, and that is far more than a double keeps. */
const CONVERTIBLE_BITS = 1000;

const doubleBits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

export class ExactSum {
  /** The sum of the whole terms, as far as a double holds it exactly. Most sums need nothing else. */
  private whole = 0;
  /** The other finite terms come to `units * 2 ** exponent`. */
  private units = 0n;
  private exponent = 0;
  /** How many terms are Infinity, -Infinity and NaN. */
  private infinities = 0;
  private negativeInfinities = 0;
  private nans = 0;

  copy(): ExactSum {
    return Object.assign(new ExactSum(), this);
  }

  /** Puts a term in, or with a `sign` of -1 takes it out. It changes this sum in place. */
  change(term: number, sign: 1 | -1): this {
    const whole = this.whole + sign * term;
    if (Number.isSafeInteger(term) && Number.isSafeInteger(whole)) this.whole = whole;
    else if (Number.isFinite(term)) this.addUnits(sign * term);
    else if (term === Infinity) this.infinities += sign;
    else if (term === -Infinity) this.negativeInfinities += sign;
    else this.nans += sign;
    return this;
  }

  /** The double that is nearest to the sum. */
  toNumber(): number {
    if (this.nans > 0 || (this.infinities > 0 && this.negativeInfinities > 0)) return NaN;
    if (this.infinities > 0) return Infinity;
    if (this.negativeInfinities > 0) return -Infinity;
    if (this.units === 0n) return this.whole;
    const units = this.units + (BigInt(this.whole) << BigInt(-this.exponent));
    return units < 0n ? -rounded(-units, this.exponent) : rounded(units, this.exponent);
  }

  private addUnits(term: number): void {
    doubleBits.setFloat64(0, Math.abs(term));
    const stored = doubleBits.getUint16(0) >> 4;
    const fraction = BigInt.asUintN(FRACTION_BITS, doubleBits.getBigUint64(0));
    // Only the smallest numbers, whose stored exponent is 0, have no leading 1.
    const mantissa = stored === 0 ? fraction : fraction + (1n << BigInt(FRACTION_BITS));
    const exponent = Math.max(stored, 1) - EXPONENT_BIAS;
    if (exponent < this.exponent) {
      this.units <<= BigInt(this.exponent - exponent);
      this.exponent = exponent;
    }
    this.units += (term < 0 ? -mantissa : mantissa) << BigInt(exponent - this.exponent);
  }
}

/** The double that is nearest to `units * 2 ** exponent`, where `units` is not negative. */
function rounded(units: bigint, exponent: number): number {
  const excess = Math.max(4 * units.toString(16).length - CONVERTIBLE_BITS, 0);
  const kept = units >> BigInt(excess);
  // The last bit records that something was cut off, which decides what would otherwise look like a tie.
  const marked = kept << BigInt(excess) === units ? kept : kept | 1n;
  return Number(marked) * 2 ** (exponent + excess);
}
