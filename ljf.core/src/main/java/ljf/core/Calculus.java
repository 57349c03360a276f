package ljf.core;

import org.osgi.annotation.versioning.ProviderType;

/** The {@link Kernel} as a service. */
@ProviderType
public interface Calculus {
  /** See {@link Kernel#check}. */
  Proved check(Problem problem, Proof proof, Budget budget) throws Rejection;
}
