/** The components that check certificates and proofs. */
@NullMarked
package ljf.check.impl;

import org.jspecify.annotations.NullMarked;
