import { useState, type ReactNode } from 'react';
import type { Phrase } from '../../../shared/base/notice.ts';
import { writeEquipmentJson } from '../../../shared/formats/equipment/equipment-json.ts';
import type { Dish, Feed, Saved } from '../../../shared/records/equipment.ts';
import { Card, Confirmation, Form, Problem, Words } from '../../components/blocks.tsx';
import { TextField } from '../../components/fields.tsx';
import { useAction } from '../../state/action.ts';
import { byId, ID, saveFile, type Pending } from '../../state/api.ts';
import { write } from '../../state/queries.ts';

interface Props<T> {
  title: string;
  kind: 'feeds' | 'dishes';
  routes: {
    $post(given: { json: T }): Pending<unknown>;
    [ID]: {
      $put(given: { param: { id: string }; json: T }): Pending<unknown>;
      $delete(given: { param: { id: string } }): Pending<unknown>;
    };
  };
  /** The station's own. */
  inUseId: number | undefined;
  records: Saved<T>[];
  /** What a new record starts as. */
  template: T;
  describe(record: T): Phrase;
  fields(record: T, change: (part: Partial<T>) => void): ReactNode;
}

/** Saved records of one kind: add, edit, share, and delete with undo. Runs keep their own copies, so none of this alters one. */
export function RecordList<T extends Feed | Dish>(props: Props<T>) {
  const { title, kind, routes, records, inUseId, template, describe, fields } = props;
  const [editing, setEditing] = useState<T | Saved<T> | null>(null);
  const [removed, setRemoved] = useState<T | null>(null);
  const saving = useAction();
  const action = useAction();
  const change = (part: Partial<T>): void => setEditing((old) => old && { ...old, ...part });
  const save = async (): Promise<void> => {
    const json = editing!;
    const namesakes = records.filter(({ name }) => name.toLowerCase() === json.name.trim().toLowerCase());
    // The service would number the name, which is not what was typed.
    if ('id' in json && namesakes.length > 0 && !namesakes.some(({ id }) => id === json.id))
      throw new Error('Another one is saved under this name. Give this one another.');
    await write('id' in json ? routes[ID].$put({ ...byId(json.id), json }) : routes.$post({ json }));
    setEditing(null);
  };
  const apply = (request: () => Pending<unknown>, undoable: T | null): void =>
    action.run(async () => {
      await write(request());
      setRemoved(undoable);
    });
  const share = (record: T): void =>
    saveFile(`${record.name.replace(/[^\p{L}\d]+/gu, '-')}.json`, writeEquipmentJson({ [kind]: [record] }));

  if (editing) {
    return (
      <Card title={title}>
        <Form action={saving} onSubmit={save}>
          <div className="grid">
            <TextField label="Name" wide value={editing.name} onChange={(name) => change({ name } as Partial<T>)} />
            {fields(editing, change)}
          </div>
          <div className="buttons">
            <button className="primary">Save</button>
            <button type="button" onClick={() => setEditing(null)}>
              Cancel
            </button>
          </div>
        </Form>
      </Card>
    );
  }
  const add = (
    <button aria-label={`Add to ${title.toLowerCase()}`} onClick={() => setEditing({ ...template, name: '' })}>
      Add
    </button>
  );
  return (
    <Card title={title} aside={add}>
      {removed && (
        <Confirmation>
          {removed.name} was deleted.{' '}
          <button onClick={() => apply(() => routes.$post({ json: removed }), null)}>Undo</button>
        </Confirmation>
      )}
      <Problem text={action.error} />
      {records.length === 0 && <p className="empty">None is saved. Press Add.</p>}
      <ul className="entries records">
        {records.map((record) => (
          <li key={record.id}>
            <div>
              <strong>{record.name}</strong> {record.id === inUseId && <span className="badge complete">in use</span>}
              <p className="muted">
                <Words>{describe(record)}</Words>
              </p>
            </div>
            <button aria-label={`Share ${record.name}`} onClick={() => share(record)}>
              Share
            </button>
            <button aria-label={`Edit ${record.name}`} onClick={() => setEditing(record)}>
              Edit
            </button>
            <button
              aria-label={`Delete ${record.name}`}
              onClick={() => apply(() => routes[ID].$delete(byId(record.id)), record)}
            >
              Delete
            </button>
          </li>
        ))}
      </ul>
    </Card>
  );
}
