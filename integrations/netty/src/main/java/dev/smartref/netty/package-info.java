/**
 * Passes owners to Netty's reference counts, and back. Start at {@link
 * dev.smartref.netty.NettyRefs}.
 */
@NullMarked
package dev.smartref.netty;

import org.jspecify.annotations.NullMarked;
