import org.jspecify.annotations.NullMarked;

/** A JUnit Jupiter extension that fails the test that forgot a close, and handles for mocks. */
@NullMarked
module dev.smartref.testing {
  requires transitive dev.smartref;
  requires transitive org.junit.jupiter.api;
  requires static org.jspecify;

  exports dev.smartref.testing;
}
