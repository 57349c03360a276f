package ljf.core.impl;

import ljf.core.Budget;
import ljf.core.Calculus;
import ljf.core.Kernel;
import ljf.core.Problem;
import ljf.core.Proof;
import ljf.core.Proved;
import ljf.core.Rejection;
import org.osgi.service.component.annotations.Component;

/** Publishes the kernel. */
@Component
public final class KernelCalculus implements Calculus {
  @Override
  public Proved check(Problem problem, Proof proof, Budget budget) throws Rejection {
    return Kernel.check(problem, proof, budget);
  }
}
