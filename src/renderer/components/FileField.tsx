export function FileField({
  label,
  required,
  onChange,
}: {
  label: string;
  required?: boolean;
  onChange(file: File | undefined): void;
}) {
  return (
    <label className="field">
      <span>{label}</span>
      <input type="file" required={required} onChange={({ target }) => onChange(target.files?.[0])} />
    </label>
  );
}
