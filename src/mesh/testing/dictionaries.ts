const CUBE = '(0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1)';
const WALLS = 'defaultPatch { name walls; type wall; }';

/** Two cubes side by side along x. The second's vertices and the rest of its line are given. */
export const twoBlocks = (second: string, rest = `boundary (); ${WALLS}`) => `vertices
(
    ${CUBE}
    (2 0 0) (2 1 0) (2 0 1) (2 1 1)
);
blocks
(
    hex (0 1 2 3 4 5 6 7) (2 3 4) simpleGrading (1 2 1)
    hex ${second}
);
${rest}
`;

export const SECOND = '(1 8 9 2 5 10 11 6) (2 3 4) simpleGrading (1 2 1)';

export const cube = (block: string, rest = '') =>
  `vertices (${CUBE});\nblocks (hex (0 1 2 3 4 5 6 7) ${block});\n${WALLS}\n${rest || 'boundary ();'}\n`;

const curved = (edges: string, block = '(6 5 2) simpleGrading (3 0.5 1)') =>
  cube(block, `edges (${edges}); boundary ();`);

const SECTIONS = '((0.2 0.3 4) (0.6 0.4 1) (0.2 0.3 0.25))';

/** Small meshes that between them use every feature that OpenFOAM v1912 shares with Froth. */
export const FEATURES: Record<string, string> = {
  turnedNeighbour: twoBlocks('(6 5 1 2 11 10 8 9) (3 4 2) simpleGrading (0.5 1 3)'),
  sections: cube(`(11 2 7) simpleGrading (${SECTIONS} ${SECTIONS} ((1 1 2) (3 1 1)))`),
  edgeGrading: cube('(4 3 3) edgeGrading (1 2 3 4 0.5 1 2 3 5 1 0.2 1)'),
  arcs: curved('arc 0 1 (0.3 -0.2 0) arc 6 7 (0.5 1.1 1.2) arc 2 1 (1.2 0.5 0)'),
  sectionsOnReversedArc: curved('arc 1 0 (0.5 -0.2 0)', '(9 2 2) simpleGrading (((1 1 2) (1 1 1)) 1 1)'),
  spline: curved('spline 0 1 ((0.2 -0.1 0) (0.7 0.1 0)) spline 7 3 ((-0.1 1 0.4))'),
  polyLine: curved('polyLine 1 0 ((0.7 -0.1 0) (0.2 0.1 0))'),
  BSpline: curved('BSpline 0 1 ((0.2 -0.1 0) (0.6 -0.3 0) (0.8 0.1 0))'),
  BSplineOnKnot: curved('BSpline 0 1 ((0.5 -0.3 0))', '(4 2 1) simpleGrading (1 1 1)'),
  zones: twoBlocks('(1 8 9 2 5 10 11 6) porous (2 3 4) simpleGrading (1 2 1)'),
  prism: `vertices ((0 0 0) (1 0 0) (0 1 0) (0 0 1) (1 0 1) (0 1 1));
    blocks (hex (0 1 2 0 3 4 5 3) (3 4 2) simpleGrading (1 1 1)); boundary (); ${WALLS}`,
  wedge: `scale 0.1; vertices ((0 0 0) (4 0 0) (4 1 -0.05) (0 1 -0.05) (4 1 0.05) (0 1 0.05));
    blocks (hex (0 1 2 3 0 1 4 5) (4 3 1) simpleGrading (2 0.5 1));
    boundary (ends { type patch; faces ((0 3 5 0) (1 2 4 1)); } wall { type wall; faces ((3 2 4 5)); }
      back { type wedge; faces ((0 3 2 1)); } front { type wedge; faces ((0 1 4 5)); });`,
  cyclic: cube(
    '(3 4 2) simpleGrading (4 2 1)',
    `boundary (a { type cyclic; neighbourPatch b; faces ((0 4 7 3)); }
      b { type cyclic; neighbourPatch a; faces ((1 2 6 5)); });`,
  ),
  oldPatches: cube('(2 2 2) simpleGrading (1 1 1)', 'patches (patch in ((0 4 7 3)) wall sides ((0 1 5 4) (3 7 6 2)));'),
  names: `h 2; w #eval{ 3*$h }; vertices (name o (0 0 0) ($w 0 0) ($w $h 0) (0 $h 0) (0 0 1) ($w 0 1) ($w $h 1) name top (0 $h 1));
    blocks (name main hex (o 1 2 3 4 5 6 top) (3 2 1) simpleGrading (1 1 1));
    boundary (lid { type wall; faces ((3 top 6 2)); } rest { type wall; faces ((0 0) (0 1) (0 2)); });`,
};

/** One patch for both halves, which OpenFOAM v1912 no longer reads. */
export const OLD_CYCLIC = FEATURES.oldPatches.replace('wall sides', 'cyclic sides');
