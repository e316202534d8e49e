/** The requests that a page need not wait for in full. docs/rendering.md says why none of this changes the page. */
export interface SetAside {
  /** Some image is a stand-in. */
  readonly hasStandIns: boolean;
  /** Whether a request is one that no real time need pass for. */
  isSetAside(id: string): boolean;
  /** Resolves with true after so long on the page's clock. */
  after(milliseconds: number): Promise<boolean>;
  /** Some answer waits for its moment on the page's clock, or is known never to come. */
  readonly isHolding: boolean;
  /** Hears when a request is set aside, or no longer is. */
  onChange(listener: () => void): void;
}

export const NOTHING_SET_ASIDE: SetAside = {
  hasStandIns: false,
  isSetAside: () => false,
  after: async () => false,
  isHolding: false,
  onChange() {},
};
