package app;

import dev.smartref.testing.MockRefs;

/** Compiles only with smartref-testing and the generated handles. */
final class Fakes {
  static NodeRef<String> of(Node<String> fake) {
    return MockRefs.ofSpy(NodeRef.<String>empty(), fake);
  }
}
