/**
 * Test support: see {@link dev.smartref.testing.LeakCheck} and {@link
 * dev.smartref.testing.MockRefs}.
 */
@NullMarked
package dev.smartref.testing;

import org.jspecify.annotations.NullMarked;
