import { Words, type Shown } from './blocks.tsx';

/** The first row heads the columns, and each row's first cell heads the row. On a phone it scrolls sideways. */
export function Table({
  label,
  rows: [heading = [], ...rows],
  wrap,
}: {
  label: string;
  rows: readonly (readonly Shown[])[];
  wrap?: boolean;
}) {
  return (
    <div className={wrap ? 'table wrap' : 'table'} tabIndex={0} role="region" aria-label={label}>
      <table>
        <thead>
          <tr>
            {heading.map((cell, column) =>
              cell === '' ? (
                <td key={column} />
              ) : (
                <th key={column}>
                  <Words>{cell}</Words>
                </th>
              ),
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) =>
                column === 0 ? (
                  <th key={column} scope="row">
                    <Words>{cell}</Words>
                  </th>
                ) : (
                  <td key={column}>
                    <Words>{cell}</Words>
                  </td>
                ),
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
