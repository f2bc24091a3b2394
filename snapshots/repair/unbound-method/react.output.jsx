class Toggle extends React.Component {
  constructor(props) {
    super(props);
    this.close = this.close.bind(this);
  }

  open() { this.setState({ open: true }); }
  close() { this.setState({ open: false }); }

  render() {
    return <button onClick={this.open.bind(this)} onBlur={this.close} />;
  }
}
