import { markup } from './markup.ts';

/** For A4 and Letter alike. Meaning never rests on a background, which printers drop. */
export const STYLE = markup`
@page { margin: 15mm 14mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt Helvetica, Arial, sans-serif; } }
body { max-width: 700px; margin: 24px auto; padding: 0 12px; background: #fff; color: #16202b; font: 13px/1.4 Helvetica, Arial, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 24px; }
h2 { margin: 26px 0 8px; padding-bottom: 3px; border-bottom: 2px solid; font-size: 17px; }
h3 { margin: 12px 0 4px; font-size: 13.5px; }
h2, h3 { break-after: avoid; }
p, ul { margin: 5px 0; }
header p, dt, tbody th { color: #485564; }
table { width: 100%; margin: 8px 0; border-collapse: collapse; font-size: 12px; overflow-wrap: break-word; }
th, td { padding: 2px 8px 2px 0; border-bottom: 1px solid #d6dce4; text-align: left; vertical-align: top; }
tbody th { font-weight: normal; overflow-wrap: anywhere; }
thead > tr > * { border-color: #485564; vertical-align: bottom; }
.facts th { width: 36%; }
.facts td { overflow-wrap: anywhere; }
.pair { display: grid; grid-template-columns: 3fr 2fr; gap: 0 16px; align-items: start; }
.pair table { font-size: 11px; }
.pair thead th { white-space: nowrap; }
dl { columns: 2 280px; margin: 0; font-size: 11px; }
dl div { display: grid; grid-template-columns: 78px 1fr; break-inside: avoid; }
dd { margin: 0; }
figure { display: flex; align-items: start; margin: 4px 0; }
figure > svg { min-width: 0; height: auto; }
table, figure, .block, .verdict, .pair { break-inside: avoid; }
.notes { white-space: pre-wrap; }
.warnings { padding-left: 18px; font-size: 12px; }
.verdict { padding: 8px 12px; border: 1px solid #485564; border-left-width: 6px; }
.verdict strong { font-size: 16px; }
.agrees { border-color: #008862; }
.differs { border-color: #cf5600; }
.badge, header .simulated { padding: 1px 6px; border: 2px solid; color: #a84400; font-size: 12px; font-weight: bold; }
.badge { text-transform: uppercase; white-space: nowrap; }
header .simulated { padding: 6px 10px; font-size: 14px; }
@media screen and (max-width: 560px) { figure { flex-wrap: wrap; } .pair { display: block; } .block { overflow-x: auto; } }
@media print { body { max-width: none; margin: 0; padding: 0; } }
`;
