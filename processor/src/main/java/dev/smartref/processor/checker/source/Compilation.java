package dev.smartref.processor.checker.source;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.util.HashMap;
import java.util.Map;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** What the checker has learned about the types of one compilation, in one mode. */
public final class Compilation {
  final Types types;
  final Elements elements;
  final Trees trees;
  final Mode mode;
  final Supertypes supertypes;
  final Kinds kinds;
  final Signatures signatures;
  final Map<String, TypeElement> classes = new HashMap<>();

  public Compilation(JavacTask task, Mode mode) {
    this.mode = mode;
    types = task.getTypes();
    elements = task.getElements();
    trees = Trees.instance(task);
    supertypes = new Supertypes(types);
    kinds = new Kinds(types, supertypes, mode);
    signatures = new Signatures(elements);
  }

  public Source sourceOf(CompilationUnitTree unit) {
    return new Source(this, unit);
  }
}
