/** Test support: see {@link dev.smartref.testing.LeakCheck}. */
@NullMarked
package dev.smartref.testing;

import org.jspecify.annotations.NullMarked;
