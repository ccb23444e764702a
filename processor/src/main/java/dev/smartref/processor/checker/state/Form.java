package dev.smartref.processor.checker.state;

import com.sun.source.tree.Tree;
import dev.smartref.processor.checker.source.Kind;
import dev.smartref.processor.checker.summary.Summary;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/** What sort of thing a value is. */
public sealed interface Form {
  Form HANDLE = new Handle();
  Form HOLDER = new Holder();
  Form WRAPPER = new Wrapper();
  Form OBJECT = new Loan(true);
  Form VIEW = new Loan(false);

  /** One of smartref's owners. */
  record Handle() implements Form {}

  /** Any other thing that may have to be closed. */
  record Holder() implements Form {}

  /**
   * A collection, map, array or stream.
   *
   * @param isLazy whether it is a stream whose owners are made only as they are asked for
   * @param visits where its elements have been read since it was last given one
   * @param vacantKeys the keys that it has been seen to lack
   */
  record Container(boolean isLazy, Set<Tree> visits, Set<String> vacantKeys) implements Form {
    public static final Container NEW = new Container(false, Set.of(), Set.of());

    public Container visitedAt(Collection<Tree> reads) {
      return new Container(isLazy, union(visits, reads), vacantKeys);
    }

    public Container lacking(String key) {
      return new Container(isLazy, visits, union(vacantKeys, Set.of(key)));
    }

    private static <T> Set<T> union(Set<T> some, Collection<T> more) {
      Set<T> all = new HashSet<>(some);
      all.addAll(more);
      return Set.copyOf(all);
    }
  }

  /** A lambda, a method reference, or an object of a local class. */
  record Function(Summary summary) implements Form {}

  /** A record, a decorator, or another object that has no duty but through its parts. */
  record Wrapper() implements Form {}

  /** What {@code get()} gave, or a view into such an object. */
  record Loan(boolean isObject) implements Form {}

  static Form of(Kind kind) {
    return kind == Kind.HANDLE ? HANDLE : kind == Kind.CONTAINER ? Container.NEW : HOLDER;
  }
}
