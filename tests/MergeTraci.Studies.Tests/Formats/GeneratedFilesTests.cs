namespace MergeTraci.Studies.Tests;

public sealed class GeneratedFilesTests
{
    [Fact]
    public void The_scenario_schema_is_current() => GeneratedFile.Check("configs/schemas/scenario.schema.json", OptionReference.ScenarioSchema());

    [Fact]
    public void The_study_schema_is_current() => GeneratedFile.Check("configs/schemas/study.schema.json", OptionReference.StudySchema());

    [Fact]
    public void The_list_of_options_is_current() => GeneratedFile.Check("docs/reference/generated/options.md", OptionReference.Manual());
}
