/** What handles and slots hold and do. */
@NullMarked
package dev.smartref.internal.handles;

import org.jspecify.annotations.NullMarked;
