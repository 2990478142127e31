import { useMemo, useState } from 'react';
import { messageOf } from '../../shared/errors.ts';
import { defaultBeamwidthDeg, designHorn, designRows } from '../../shared/horn/design.ts';
import { PatternCharts, pointsOf } from '../charts/PatternCharts.tsx';
import { post } from '../api.ts';
import { Card, Confirmation, Facts, Form, Problem, Warnings } from '../components/blocks.tsx';
import { DishShapeFields } from '../components/DishShapeFields.tsx';
import { NumberField, RequiredNumber, TextField } from '../components/fields.tsx';
import { useAction } from '../state/action.ts';
import { useCatalog } from '../state/catalog.ts';
import { useDraft } from '../state/draft.ts';
import { usePredictions } from '../state/predictions.ts';
import { SideView } from './SideView.tsx';

export function DesignScreen() {
  const { dishes, reload } = useCatalog();
  const [draft, change] = useDraft(
    {
      frequencyMhz: 1296,
      guideMm: 150,
      diameterM: dishes[0]?.diameterM ?? 5,
      fOverD: dishes[0]?.fOverD ?? 0.4,
      flareAngleDeg: 10,
      beamwidthDeg: null as number | null,
      apertureMm: null as number | null,
    },
    'design',
  );
  const [name, setName] = useState('');
  const [savedName, setSavedName] = useState('');
  const action = useAction();
  const { design, error } = useMemo(() => {
    try {
      return {
        design: designHorn({
          ...draft,
          beamwidthDeg: draft.beamwidthDeg ?? undefined,
          apertureMm: draft.apertureMm ?? undefined,
        }),
      };
    } catch (failure) {
      return { error: messageOf(failure) };
    }
  }, [draft]);
  const models = usePredictions(design?.geometry, draft.frequencyMhz);
  const save = async (): Promise<void> => {
    await post('/feeds', { name, frequencyMhz: draft.frequencyMhz, geometry: design?.geometry });
    await reload();
    setSavedName(name);
  };
  return (
    <div className="workbench">
      <Card title="Size a horn by XE1XA's rules">
        <div className="grid">
          <RequiredNumber
            label="Frequency"
            unit="MHz"
            value={draft.frequencyMhz}
            onChange={(frequencyMhz) => change({ frequencyMhz })}
          />
          <RequiredNumber
            label="Guide, inside"
            unit="mm"
            value={draft.guideMm}
            onChange={(guideMm) => change({ guideMm })}
          />
          <DishShapeFields value={draft} onChange={change} />
          <RequiredNumber
            label="Flare half-angle"
            unit="°"
            value={draft.flareAngleDeg}
            onChange={(flareAngleDeg) => change({ flareAngleDeg })}
          />
          <NumberField
            label="−10 dB width"
            unit="°"
            placeholder={design && defaultBeamwidthDeg(draft.fOverD).toFixed(1)}
            value={draft.beamwidthDeg}
            onChange={(beamwidthDeg) => change({ beamwidthDeg })}
          />
          <NumberField
            label="Or aperture"
            unit="mm"
            value={draft.apertureMm}
            onChange={(apertureMm) => change({ apertureMm })}
          />
        </div>
        <Problem text={error} />
        {design && (
          <Form action={action} onSubmit={save}>
            <div className="inline">
              <TextField label="Save as a feed named" value={name} onChange={setName} />
              <button>Save</button>
            </div>
            <Confirmation>{savedName && `${savedName} is saved.`}</Confirmation>
          </Form>
        )}
      </Card>
      {design && (
        <div className="stack">
          <Card title="The horn">
            <Warnings list={design.warnings} />
            <div className="halves">
              <SideView horn={design.geometry} />
              <Facts numeric rows={designRows(design)} />
            </div>
          </Card>
          <Card title="Predicted pattern">
            <PatternCharts
              series={models.map((model) => ({
                label: model.label,
                points: pointsOf(model.cuts.h),
                color: 'trace2',
                style: 'dashed',
              }))}
              rimDeg={design.edgeAngleDeg}
              spanDeg={[-120, 120]}
              floorDb={-30}
            />
          </Card>
        </div>
      )}
    </div>
  );
}
