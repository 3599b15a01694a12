// What the dashboard's classic scripts define.
import * as D3 from "d3";
import UPlot from "uplot";

declare global {
  export import d3 = D3;
  export import uPlot = UPlot;
  function SwaggerUIBundle(options: object): void;
}
