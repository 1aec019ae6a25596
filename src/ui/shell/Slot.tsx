import { Component, type ReactNode, Suspense } from 'react';
import { Button } from '../controls/Button';
import { Callout } from '../controls/Callout';

interface Props {
  readonly children: ReactNode;
  /** Shows nothing while loading. */
  readonly quiet?: boolean;
}

/** Holds a part of the page that loads on demand. If that part fails, the rest of the page goes on. */
export class Slot extends Component<Props, { readonly error?: Error }> {
  override state: { readonly error?: Error } = {};

  static getDerivedStateFromError(error: Error): { readonly error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (this.state.error) {
      return (
        <div className="slot-error stack">
          <Callout tone="error">This part of the page failed: {this.state.error.message}</Callout>
          <Button onClick={() => this.setState({ error: undefined })}>Try again</Button>
        </div>
      );
    }
    const loading = this.props.quiet ? null : <p className="empty-state slot-loading">Loading…</p>;
    return <Suspense fallback={loading}>{this.props.children}</Suspense>;
  }
}
