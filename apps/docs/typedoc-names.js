// Names each module of the API reference as it is imported, and not by the path of its source.
import { Converter, ReflectionKind } from 'typedoc';

/** @param {import('typedoc').Application} application */
export function load(application) {
  application.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.getChildrenByKind(ReflectionKind.Module)) {
      module.name = `@bicone/${module.name.replace('/src', '')}`;
    }
  });
}
