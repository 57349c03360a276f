/** The component that publishes the kernel. */
@NullMarked
package ljf.core.impl;

import org.jspecify.annotations.NullMarked;
