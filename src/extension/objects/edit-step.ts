import type { Dialect } from '../../epp/dialect';
import { readObjectInfo } from '../../epp/editing/object-info';
import type { Explanation } from '../../epp/explanation';
import { readWireFrame } from '../../language/document';
import { canBeEdited } from '../../language/editing/compare';
import { documentToEdit } from '../../language/editing/document';

/** Adds "Edit this domain" to an info answer's next steps. Only the editor has it: it opens an object, not a command. */
export function withEditStep(explanation: Explanation, response: string, dialect: Dialect): Explanation {
  const info =
    explanation.code === 1000 && response.includes('infData')
      ? readObjectInfo(readWireFrame(response, dialect).tree.root)
      : undefined;
  const frame = info && canBeEdited(info, dialect) ? documentToEdit(response, dialect) : undefined;
  if (!info || !frame) return explanation;
  return { ...explanation, nextSteps: [...explanation.nextSteps, { title: `Edit this ${info.key.kind}`, frame }] };
}
