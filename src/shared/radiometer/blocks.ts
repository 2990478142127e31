export interface Block {
  bytes: Uint8Array<ArrayBuffer>;
  /** The number of its first sample in the stream. */
  firstSample: number;
}

type Allocator = (byteCount: number) => Block['bytes'];

/** Cuts a stream into blocks of whole samples, wherever its chunks end. */
export class BlockCutter {
  readonly #sampleBytes: number;
  readonly #allocate: Allocator;
  #blockBytes = 0;
  #overlapBytes = 0;
  #position = 0;
  #start = 0;
  #bytes = new Uint8Array();

  constructor(sampleBytes: number, blockSamples: number, allocate: Allocator, overlapSamples = 0) {
    this.#allocate = allocate;
    this.#sampleBytes = sampleBytes;
    this.restart(blockSamples, overlapSamples);
  }

  /** How many whole samples have gone by. */
  get sampleCount(): number {
    return Math.floor(this.#position / this.#sampleBytes);
  }

  /** Forgets the unfinished block. The next begins with the next whole sample. */
  restart(blockSamples: number, overlapSamples = 0): void {
    this.#blockBytes = blockSamples * this.#sampleBytes;
    this.#overlapBytes = overlapSamples * this.#sampleBytes;
    this.#start = Math.ceil(this.#position / this.#sampleBytes) * this.#sampleBytes;
    if (this.#bytes.length !== this.#blockBytes) this.#bytes = this.#allocate(this.#blockBytes);
  }

  /** Counts bytes that are lost or unwanted. No block spans them. */
  skip(byteCount: number): void {
    this.#position += byteCount;
    this.restart(this.#blockBytes / this.#sampleBytes, this.#overlapBytes / this.#sampleBytes);
  }

  /** The blocks that this chunk completes, each in a buffer of its own. */
  push(chunk: Uint8Array): Block[] {
    const blocks: Block[] = [];
    const chunkStart = this.#position;
    this.#position += chunk.length;
    while (this.#start < this.#position) {
      const from = Math.max(this.#start, chunkStart);
      const end = this.#start + this.#blockBytes;
      this.#bytes.set(chunk.subarray(from - chunkStart, end - chunkStart), from - this.#start);
      if (end > this.#position) break;
      blocks.push({ bytes: this.#bytes, firstSample: this.#start / this.#sampleBytes });
      const shared = this.#bytes.subarray(this.#blockBytes - this.#overlapBytes);
      this.#bytes = this.#allocate(this.#blockBytes);
      this.#bytes.set(shared);
      this.#start = end - this.#overlapBytes;
    }
    return blocks;
  }
}
