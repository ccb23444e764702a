package dev.smartref.processor.checker.flow;

import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.source.Kinds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Gives each variable of one body its {@link Var}. */
final class Variables {
  final List<Var> inputs = new ArrayList<>();
  int count;

  private final Kinds kinds;
  private final Map<VariableElement, Var> byElement = new HashMap<>();
  private @Nullable Var self;

  Variables(Kinds kinds) {
    this.kinds = kinds;
  }

  Var declare(VariableElement element, Var.Role role) {
    Var var = byElement.get(element);
    if (var == null) {
      var = new Var(count++, role, kinds.ofVariable(element), element.asType(), element);
      byElement.put(element, var);
      if (var.isInput()) {
        inputs.add(var);
      }
    }
    return var;
  }

  /** A local variable that has not been declared here belongs to the code around this body. */
  Var of(VariableElement element) {
    return declare(element, element.getKind().isField() ? Var.Role.FIELD : Var.Role.CAPTURED);
  }

  Var self(TypeElement type) {
    if (self == null) {
      self = new Var(count++, Var.Role.THIS, Kind.OTHER, type.asType(), null);
      inputs.add(self);
    }
    return self;
  }

  Var temporary(@Nullable TypeMirror type) {
    return new Var(count++, Var.Role.TEMPORARY, kinds.of(type), type, null);
  }

  Var fact() {
    return new Var(count++, Var.Role.FACT, Kind.OTHER, null, null);
  }
}
