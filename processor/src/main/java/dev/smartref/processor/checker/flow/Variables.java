package dev.smartref.processor.checker.flow;

import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Kinds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.VariableElement;

/** Gives each variable of one body its {@link Var}. */
final class Variables {
  final List<Var> inputs = new ArrayList<>();
  private final Kinds kinds;
  private final Map<VariableElement, Var> byElement = new HashMap<>();
  private int count;

  Variables(Kinds kinds) {
    this.kinds = kinds;
  }

  Var declare(VariableElement element, Var.Role role) {
    Var var = byElement.get(element);
    if (var == null) {
      var = new Var(count++, role, kinds.of(element.asType()), element);
      byElement.put(element, var);
      if (role != Var.Role.LOCAL) {
        inputs.add(var);
      }
    }
    return var;
  }

  /** A local variable that has not been declared here belongs to the code around this body. */
  Var of(VariableElement element) {
    return declare(element, element.getKind().isField() ? Var.Role.FIELD : Var.Role.CAPTURED);
  }

  Var temporary(Kind kind) {
    return new Var(count++, Var.Role.TEMPORARY, kind, null);
  }

  Var fact() {
    return new Var(count++, Var.Role.FACT, Kind.OTHER, null);
  }
}
