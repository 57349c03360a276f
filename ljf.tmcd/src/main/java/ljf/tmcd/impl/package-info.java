/** Extraction: where each lemma of a derivation goes in the tree of multicut derivations. */
@NullMarked
package ljf.tmcd.impl;

import org.jspecify.annotations.NullMarked;
