/* The workbench's algebra, on the random matrices of seeded trials. */
#include "src/code/catalogue.h"
#include "tests/command/console.h"

START_TEST(the_built_in_matrices_fit_together)
{
    type("set code %s; set seed %d; set theta %d; set nr %d; set order random",
         CODE_FAMILIES[_i].name, _i, 7 * _i, 1 + _i % 3);
    type("expect Q*R == Heq*rotation; expect Y == gain*H*S + N");
    type("expect Q'*Q == diag(round(diag(Q'*Q))); expect R == Q'*Heq*rotation");
    type("expect Heq == kron(eye(size(S,2)), realmat(H))*G");
    type("expect rotated(1) == cos(theta)*weight(1) + sin(theta)*weight(2)");
    type("set order natural; expect realvec(H*S) == Heq*rotation*realvec(sent)");
    type("expect G(:,2) == realvec(weight(2)); rmatrix; expect r == R; expect rank == rank(R, "
         "1e-9)");
    /* The noise is drawn, and not what is left over: it is the same at any SNR. */
    type("before = N; set snr -20; expect N == before");
}
END_TEST

static const char *const LAWS[] = {
    "A*inv(A) == eye(4)",
    "(A*B)' == B'*A'",
    "(A*B).' == B.'*A.'",
    "A' == conj(A.')",
    "det(A*B) == det(A)*det(B)",
    "kron(A,C)*kron(B,C') == kron(A*B, C*C')",
    "vec(C*A*B) == kron(B.', C)*vec(A)",
    "realmat(A*B) == realmat(A)*realmat(B)",
    "realvec(A*B(:,1)) == realmat(A)*realvec(B(:,1))",
    "eig(C*C')(end:-1:1) == svd(C).^2",
    "trace(A*A') == norm(A,'fro')^2",
    "norm(inv(A)) == 1/min(svd(A))",
    "A^-3*A^5 == A*A",
    "C/A*A == C",
    "rank(C'*C) == 2",
    "(A*x1 + B*x2*)'*A == A'*A*x1* + B'*A*x2",
};

START_TEST(the_laws_of_matrices_hold)
{
    for (int seed = 1; seed <= 5; seed++) {
        type("set seed %d; set nr 4; A = H; B = N; C = Y(1:2,:); expect %s", seed, LAWS[_i]);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    console_attach(tests);
    tcase_add_loop_test(tests, the_built_in_matrices_fit_together, 0, CODE_FAMILY_COUNT);
    tcase_add_loop_test(tests, the_laws_of_matrices_hold, 0, COUNT_OF(LAWS));
}
