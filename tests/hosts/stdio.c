// Prints, warns and reads: first with no callbacks, then on the standard streams.

#include <ppl.h>

int main(void) {
    ppl_t *ppl = ppl_new();
    return ppl_set_code(ppl, PPL_CODE_SCR) ||
           ppl_eval(ppl, "write(quiet); function quiet() {} function quiet() {} readline();") ||
           ppl_use_stdio(ppl) ||
           ppl_eval(ppl, "function loud() {} function loud() {} write(readline()); write(readline());") ||
           ppl_free(ppl);
}
