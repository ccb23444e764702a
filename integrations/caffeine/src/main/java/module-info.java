import org.jspecify.annotations.NullMarked;

/** A cache that owns its values, and closes those that Caffeine evicts. */
@NullMarked
module dev.smartref.caffeine {
  requires transitive com.github.benmanes.caffeine;
  requires transitive dev.smartref;
  requires static org.jspecify;

  exports dev.smartref.caffeine;
}
