import { useInUnits } from '../state/station.ts';
import { Table } from './Table.tsx';

/** A table whose headings name lengths too, and are the program's own words. */
export function WordsTable({ label, rows }: { label: string; rows: string[][] }) {
  const inUnits = useInUnits();
  return <Table label={label} rows={rows.map((cells) => cells.map(inUnits))} />;
}
