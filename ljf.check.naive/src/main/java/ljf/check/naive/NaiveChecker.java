package ljf.check.naive;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import ljf.check.Checker;
import ljf.core.Budget;
import ljf.core.Problem;
import ljf.core.Proof;
import ljf.core.Rejection;
import ljf.core.Undecided;
import org.osgi.service.component.annotations.Component;

/**
 * Checks a proof by plain recursion, as the rules are written. It does so on a thread with a large
 * stack, of which only the part in use takes memory, and is undecided if that runs out.
 */
@Component(property = "name=naive")
public final class NaiveChecker implements Checker {
  private static final long STACK_BYTES = 1L << 30;

  @Override
  public String name() {
    return "naive";
  }

  @Override
  public void check(Problem problem, Proof proof, Budget budget) throws Rejection {
    FutureTask<Proof> task =
        new FutureTask<>(
            () -> {
              new Replay(problem, proof.polarity(), budget).check(proof);
              return proof;
            });
    Thread thread = new Thread(null, task, "ljf naive", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      task.get();
    } catch (InterruptedException interrupt) {
      task.cancel(true);
      Thread.currentThread().interrupt();
      throw new Undecided("cancelled");
    } catch (ExecutionException failure) {
      Throwable cause = failure.getCause();
      if (cause instanceof Rejection rejection) {
        throw rejection;
      } else if (cause instanceof StackOverflowError) {
        throw new Undecided("the proof is too deep for the naive checker");
      } else if (cause instanceof Error error) {
        throw error;
      }
      throw cause instanceof RuntimeException other ? other : new IllegalStateException(cause);
    }
  }
}
