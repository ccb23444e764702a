/** The checks that need no paths: of fields, of destructors, and of comparisons. */
@NullMarked
package dev.smartref.processor.checker.declarations;

import org.jspecify.annotations.NullMarked;
