import { Component, type ReactNode } from 'react';
import { messageOf } from '../../shared/base/errors.ts';
import { Problem } from '../components/blocks.tsx';

/** Keeps a fault in one screen from taking the Stop button with it. */
export class ScreenBoundary extends Component<{ children: ReactNode }, { error: string | null }> {
  override state = { error: null };

  static getDerivedStateFromError(error: unknown): { error: string } {
    return { error: `This screen failed: ${messageOf(error)} Recording is not affected. Reload the page to go on.` };
  }

  override render(): ReactNode {
    return this.state.error ? <Problem text={this.state.error} /> : this.props.children;
  }
}
