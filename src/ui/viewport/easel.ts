import { createStore } from 'zustand';
import type { Caption, Layout, Picture } from '../../post/pictureTypes';
import { FlowScene, type Palette, type Style } from '../../view/flowScene';
import type { Projection } from '../../view/projection';
import { themeToken } from './themeToken';

/** The little of a picture that React needs. Its arrays go straight to the scene. */
export interface EaselState {
  readonly layout?: Layout;
  readonly caption?: Caption;
  readonly hasDye?: boolean;
  readonly failure?: string;
}

const readPalette = (): Palette => ({
  background: themeToken('--viewport-background'),
  paper: themeToken('--surface'),
  text: themeToken('--text'),
  muted: themeToken('--text-muted'),
});

const unlessSame = <T>(next: T, last: T): T => (JSON.stringify(next) === JSON.stringify(last) ? last : next);

/** Holds one viewport's scene, and redraws it in the next frame after anything changes. */
export class Easel {
  readonly store = createStore<EaselState>(() => ({}));
  time: number | undefined;
  view: { readonly projection: Projection; readonly style: Style } | undefined;
  private scene: FlowScene | undefined;
  private palette: Palette | undefined;
  private frame = 0;
  private isFetching = false;

  get canvas(): HTMLCanvasElement | undefined {
    return this.scene?.canvas;
  }

  get shapeKey(): string | undefined {
    return this.scene?.shapeKey;
  }

  /** Returns what undoes it. */
  mount(host: HTMLElement): () => void {
    try {
      this.scene = new FlowScene();
    } catch {
      this.store.setState({
        failure: 'This browser has no WebGL2, which the view needs. The solver and plots still work.',
      });
      return () => undefined;
    }
    const { scene } = this;
    host.prepend(scene.canvas);
    scene.canvas.addEventListener('webglcontextrestored', () => this.redraw());
    return () => {
      this.scene = undefined;
      scene.canvas.remove();
      scene.dispose();
    };
  }

  setPicture(picture: Picture): void {
    this.scene?.setPicture(picture);
    this.time = picture.time;
    const { layout, caption } = this.store.getState();
    this.store.setState({
      layout: unlessSame(picture.shape?.layout ?? layout, layout),
      caption: unlessSame(picture.caption, caption),
      hasDye: picture.dye !== undefined,
    });
    this.redraw();
  }

  setStrokes(...args: Parameters<FlowScene['setStrokes']>): void {
    this.scene?.setStrokes(...args);
    this.redraw();
  }

  setView(projection: Projection, style: Style): void {
    this.view = { projection, style };
    this.redraw();
  }

  setFetching = (isFetching: boolean): void => {
    this.isFetching = isFetching;
    this.report();
  };

  retheme(): void {
    this.palette = undefined;
    this.redraw();
  }

  drawNow(pixelRatio = Math.min(2, devicePixelRatio)): void {
    this.palette ??= readPalette();
    if (this.view) this.scene?.draw(this.view.projection, this.view.style, this.palette, pixelRatio);
  }

  private redraw(): void {
    this.frame ||= requestAnimationFrame(() => {
      this.frame = 0;
      this.drawNow();
      this.report();
    });
    this.report();
  }

  /** Tells a script that takes pictures whether the canvas shows the present state and settings. */
  private report(): void {
    this.canvas?.toggleAttribute('data-drawn', this.view !== undefined && !this.isFetching && this.frame === 0);
  }
}
