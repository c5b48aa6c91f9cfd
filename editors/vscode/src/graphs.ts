import type { Viz } from "@viz-js/viz";

/** How the server leaves a graph in a page for its client to lay out. */
const pendingGraph = /<details class="dot">.*?<pre>([^<]*)<\/pre><\/details>/g;
const entities: Record<string, string> = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&amp;": "&" };

let graphviz: Promise<Viz> | undefined;
/** The last page's pictures by their source: the panel asks for them again at each keystroke. */
let lastPictures = new Map<string, string | undefined>();

function layOut(viz: Viz, escaped: string): string | undefined {
  const dot = escaped.replace(/&\w+;/g, (entity) => entities[entity] ?? entity);
  const { output } = viz.render(dot, { format: "svg" });
  return output?.slice(output.indexOf("<svg"));
}

/** The page with each DOT graph replaced by its picture. One that Graphviz refuses stays as text. */
export async function layOutGraphs(html: string): Promise<string> {
  if (html.search(pendingGraph) < 0) return html;
  graphviz ??= import("@viz-js/viz").then((module) => module.instance());
  const viz = await graphviz;
  const known = lastPictures;
  lastPictures = new Map();
  return html.replace(pendingGraph, (pending, source: string) => {
    const picture = known.get(source) ?? layOut(viz, source);
    lastPictures.set(source, picture);
    return picture ?? pending;
  });
}
