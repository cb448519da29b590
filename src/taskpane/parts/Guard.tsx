import { Button } from "@fluentui/react-components";
import { Component } from "react";
import type { ReactNode } from "react";
import { Row } from "./layout";
import { Notice } from "./Notice";

/** Without this, one part that cannot be drawn would blank the whole page, and with it the way to a result. */
export class Guard extends Component<{ children: ReactNode }, { failure: string | null }> {
  override state = { failure: null };

  static getDerivedStateFromError(error: unknown) {
    return { failure: String(error) };
  }

  override render() {
    if (this.state.failure === null) return this.props.children;
    return (
      <Notice intent="error" role="alert">
        <span>This part could not be shown ({this.state.failure}). Your workbook and results are unharmed.</span>
        <Row>
          <Button size="small" onClick={() => this.setState({ failure: null })}>
            Try again
          </Button>
        </Row>
      </Notice>
    );
  }
}
