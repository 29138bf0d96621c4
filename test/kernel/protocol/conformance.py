"""Jupyter's own test suite for kernels, with samples in tfslab's language."""

import unittest

import jupyter_kernel_test


class Requests(jupyter_kernel_test.KernelTests):
    kernel_name = "tfslab"
    language_name = "tfslab"
    file_extension = ".ale"
    code_hello_world = "?- query prolog((write('hello, world'), nl))."
    completion_samples = [{"text": "?- hierar", "matches": {"hierarchy"}}]
    complete_code_samples = ["bot sub [a].", "?- help."]
    incomplete_code_samples = ["bot sub [a,", "?- show a"]
    invalid_code_samples = ["bot sub ]."]
    code_generate_error = "?- show missing."
    code_execute_result = [{"code": "?- subsumes(bot, bot).", "result": "yes"}]
    code_display_data = [{"code": '?- parse "unknown" as count.', "mime": "text/html"}]
    code_history_pattern = "?- subs*"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "?- parse"

    # tfslab has no pager, and a cell can neither write to stderr nor clear its own output.
    test_pager = test_execute_stderr = test_clear_output = None


class Welcome(jupyter_kernel_test.IopubWelcomeTests):
    kernel_name = "tfslab"
    support_iopub_welcome = True


if __name__ == "__main__":
    unittest.main(verbosity=2)
