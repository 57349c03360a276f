/** From proofs to derivations and back. */
@NullMarked
package ljf.tabling.impl;

import org.jspecify.annotations.NullMarked;
